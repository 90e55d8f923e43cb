/* Every car is seen from above, so that no heading turns it upside down. Each is 100 long, centred
 * on the origin, with its nose toward +x. All subpaths of a part wind the same way, so that they
 * add up under the nonzero rule. Parts are few, since each is a fill in every frame. */
#include "render/cars/car_models.h"

#include "base/array.h"

#define PAINT TW_CAR_PAINT
#define DARK 0x2a3142
#define GLASS 0x22344d
#define STEEL 0x667085
#define WHITE 0xffffff
#define LAMP 0xfff6cf
#define TAIL 0x8f1020

static const tw_car_part sedan[] = {
    /* Tyres, mirrors and the dark edge */
    {DARK, 1,
     "M50 0C50 17 46 22 32 22H-35C-48 22-50 16-50 0C-50-16-48-22-35-22H32C46-22 50-17 50 0Z"
     "M20 21H36L35 24H21ZM21-24H35L36-21H20ZM-37 21H-21L-22 24H-36ZM-36-24H-22L-21-21H-37ZM17 21"
     "L14.5 26H10.5L11.5 21ZM11.5-21L10.5-26H14.5L17-21Z"},
    /* Body */
    {PAINT, 1,
     "M48.5 0C48.5 16 45 20.5 32 20.5H-35C-47 20.5-48.5 15-48.5 0C-48.5-15-47-20.5-35-20.5H32"
     "C45-20.5 48.5-16 48.5 0Z"},
    /* Windows */
    {GLASS, 1,
     "M25 0Q25 10 20 16.5L8 13Q10 7 10 0Q10-7 8-13L20-16.5Q25-10 25 0ZM-35 0Q-35-9-32-15"
     "L-23-12.5Q-24-7-24 0Q-24 7-23 12.5L-32 15Q-35 9-35 0ZM-6 18V14.8H6L15 18ZM15-18L6-14.8H-6"
     "V-18ZM-28 18L-21 14.8H-8.5V18ZM-8.5-18V-14.8H-21L-28-18Z"},
    /* Light on the roof and bonnet */
    {WHITE, 0.22,
     "M7.5 0Q7.5 6 6 11.5H-20.5Q-21.5 6-21.5 0Q-21.5-6-20.5-11.5H6Q7.5-6 7.5 0ZM45 0L44 7"
     "L27 10.5Q28 5 28 0Q28-5 27-10.5L44-7Z"},
    /* Headlamps */
    {LAMP, 1, "M47.5 9Q46.5 16.5 39.5 18.8L42.5 10.5ZM42.5-10.5L39.5-18.8Q46.5-16.5 47.5-9Z"},
    /* Tail lamps */
    {TAIL, 1, "M-44.5 8L-42.5 18.8Q-47.5 16-48 8ZM-48-8Q-47.5-16-42.5-18.8L-44.5-8Z"},
};

static const tw_car_part sports[] = {
    /* Tyres, mirrors and the dark edge */
    {DARK, 1,
     "M50 0C50 13 45 23 29 23C17 23 13 20.5 2 20.5C-10 20.5-16 25-30 25C-44 25-47 19-47 0"
     "C-47-19-44-25-30-25C-16-25-10-20.5 2-20.5C13-20.5 17-23 29-23C45-23 50-13 50 0ZM13 20L9 25"
     "H5.5L8 20ZM8-20L5.5-25H9L13-20Z"},
    /* Body */
    {PAINT, 1,
     "M48.5 0C48.5 12 44 21.5 29 21.5C17 21.5 13 19 2 19C-10 19-16 23.5-30 23.5"
     "C-43 23.5-45.5 18-45.5 0C-45.5-18-43-23.5-30-23.5C-16-23.5-10-19 2-19"
     "C13-19 17-21.5 29-21.5C44-21.5 48.5-12 48.5 0Z"},
    /* Stripes */
    {DARK, 0.85, "M-45.5 1.5H48.3V5.5H-45.5ZM-45.5-5.5H48.3V-1.5H-45.5Z"},
    /* Windows and air intakes */
    {GLASS, 1,
     "M22 0Q22 10 14 16L1 12Q4 6 4 0Q4-6 1-12L14-16Q22-10 22 0ZM-33 0Q-33-6-31-9L-17-11.5V0V11.5"
     "L-31 9Q-33 6-33 0ZM9 16.5Q-8 17-19 13.3L-1 13.5ZM9-16.5L-1-13.5L-19-13.3Q-8-17 9-16.5Z"
     "M-14 18L-29 21V16ZM-29-16V-21L-14-18Z"},
    /* Glint */
    {WHITE, 0.25, "M12.5-2Q12-7 8-11L13.5-13Q18-9 19-4Z"},
    /* Headlamps */
    {LAMP, 1, "M45.5 10Q42.5 18 32 19.5Q37 13 45.5 10ZM45.5-10Q37-13 32-19.5Q42.5-18 45.5-10Z"},
    /* Wing */
    {DARK, 1, "M-42.5 0L-41 22H-48Q-50 12-50 0Q-50-12-48-22H-41Z"},
};

static const tw_car_part racer[] = {
    /* Suspension and floor */
    {STEEL, 1,
     "M31 3L28 17H26L17 3H20.5L26.5 12.5L28.5 3ZM28.5-3L26.5-12.5L20.5-3H17L26-17H28L31-3ZM-33 3"
     "H-29V17H-33ZM-33-17H-29V-3H-33ZM10 8L5 17H-20L-24 11L-42 8V-8L-24-11L-20-17H5L10-8Z"},
    /* Tyres, wings and the dark edge */
    {DARK, 1,
     "M22 15H33Q36 15 36 18V21Q36 24 33 24H22Q19 24 19 21V18Q19 15 22 15ZM22-15Q19-15 19-18V-21"
     "Q19-24 22-24H33Q36-24 36-21V-18Q36-15 33-15ZM-38 14H-25Q-22 14-22 17V22Q-22 25-25 25H-38"
     "Q-41 25-41 22V17Q-41 14-38 14ZM-38-14Q-41-14-41-17V-22Q-41-25-38-25H-25Q-22-25-22-22V-17"
     "Q-22-14-25-14ZM49 0L46 22H39L40.5 0L39-22H46ZM-42 0V18H-50V0V-18H-42ZM50 0Q50 3.5 44 4"
     "L10 8Q7 15.5 0 15.5C-16 15.5-18 7-43 5V-5C-18-7-16-15.5 0-15.5Q7-15.5 10-8L44-4"
     "Q50-3.5 50 0Z"},
    /* Body and wings */
    {PAINT, 1,
     "M48.7 0Q48.7 2.3 44 2.7L9 6.8Q6 14 0 14C-16 14-18 5.7-42 3.7V-3.7C-18-5.7-16-14 0-14"
     "Q6-14 9-6.8L44-2.7Q48.7-2.3 48.7 0ZM47.2 3L44.8 20.7H40.6L42 3ZM42-3L40.6-20.7H44.8L47.2-3"
     "ZM-43.3 0V16.7H-48.7V0V-16.7H-43.3Z"},
    /* Livery */
    {WHITE, 0.9,
     "M46 0V0.8L17 2.3V0V-2.3L46-0.8ZM-48.7 11H-43.3V14.5H-48.7ZM-48.7-14.5H-43.3V-11H-48.7Z"
     "M-12 0V2L-39 0.8V0V-0.8L-12-2Z"},
    /* Cockpit */
    {DARK, 1, "M14 0Q13 5 3 5.2H-5Q-9 5-9 0Q-9-5-5-5.2H3Q13-5 14 0Z"},
    /* Helmet */
    {LAMP, 1, "M-5.3 0A3.8 3.8 0 0 1 2.3 0A3.8 3.8 0 0 1 -5.3 0Z"},
};

static const tw_car_part pickup[] = {
    /* Tyres, mirrors and the dark edge */
    {DARK, 1,
     "M50 0V12Q49.5 21 41 21H-47Q-50 21-50 18V0V-18Q-50-21-47-21H41Q49.5-21 50-12ZM23 20H41"
     "L40 24H24ZM24-24H40L41-20H23ZM-39 20H-21L-22 24H-38ZM-38-24H-22L-21-20H-39ZM14.5 20H18.5"
     "V26H14.5ZM14.5-26H18.5V-20H14.5Z"},
    /* Body */
    {PAINT, 1, "M47.5 0V12Q47.5 19.6 41 19.6H-48.5V0V-19.6H41Q47.5-19.6 47.5-12Z"},
    /* Windows */
    {GLASS, 1,
     "M25 0Q25 9 22.5 16.5L13 14Q14 7 14 0Q14-7 13-14L22.5-16.5Q25-9 25 0ZM-10.5 0V-14.5L-7-13V0"
     "V13L-10.5 14.5ZM-8 18L-5 15.5H11L18 18ZM18-18L11-15.5H-5L-8-18Z"},
    /* Bed */
    {DARK, 0.6, "M-45.5-16H-13.5V16H-45.5Z"},
    /* Light on the roof, bonnet and ribs */
    {WHITE, 0.22,
     "M-4.5-12H11V12H-4.5ZM44.5 0V8L28 10.5V0V-10.5L44.5-8ZM-43 2.5H-16V5H-43ZM-43-5H-16V-2.5"
     "H-43ZM-43 10H-16V12.5H-43ZM-43-12.5H-16V-10H-43Z"},
    /* Headlamps */
    {LAMP, 1, "M47.5 10Q47.5 17 43.5 18.8V10ZM43.5-10V-18.8Q47.5-17 47.5-10Z"},
    /* Tail lamps */
    {TAIL, 1, "M-48.5 13H-46V19.6H-48.5ZM-48.5-19.6H-46V-13H-48.5Z"},
};

static const tw_car_part bus[] = {
    /* Tyres, mirrors and the dark edge */
    {DARK, 1,
     "M-45-15.5H45Q50-15.5 50-10.5V10.5Q50 15.5 45 15.5H-45Q-50 15.5-50 10.5V-10.5"
     "Q-50-15.5-45-15.5ZM24 15H35V16.7H24ZM24-16.7H35V-15H24ZM-35 15H-24V16.7H-35ZM-35-16.7H-24"
     "V-15H-35ZM45.5 14L47.5 19H45L43 15ZM43-15L45-19H47.5L45.5-14Z"},
    /* Body */
    {PAINT, 1,
     "M-44.8-14.5H44.8Q49-14.5 49-10.3V10.3Q49 14.5 44.8 14.5H-44.8Q-49 14.5-49 10.3V-10.3"
     "Q-49-14.5-44.8-14.5Z"},
    /* Windows */
    {GLASS, 1,
     "M46.5 0Q46.5 8 45 12.3L38.5 10Q39.3 5 39.3 0Q39.3-5 38.5-10L45-12.3Q46.5-8 46.5 0Z"
     "M-43 10.5H-31.5V13.3H-43ZM-43-13.3H-31.5V-10.5H-43ZM-29.5 10.5H-18V13.3H-29.5ZM-29.5-13.3"
     "H-18V-10.5H-29.5ZM-16 10.5H-4.5V13.3H-16ZM-16-13.3H-4.5V-10.5H-16ZM-2.5 10.5H9V13.3H-2.5Z"
     "M-2.5-13.3H9V-10.5H-2.5ZM11 10.5H22.5V13.3H11ZM11-13.3H22.5V-10.5H11ZM24.5 10.5H36V13.3"
     "H24.5ZM24.5-13.3H36V-10.5H24.5ZM-47.3 0V-9L-44.8-8V0V8L-47.3 9Z"},
    /* Roof */
    {WHITE, 0.88,
     "M-40.5-8.7H34.5Q36.5-8.7 36.5-6.7V6.7Q36.5 8.7 34.5 8.7H-40.5Q-42.5 8.7-42.5 6.7V-6.7"
     "Q-42.5-8.7-40.5-8.7Z"},
    /* Hatches and air conditioning */
    {STEEL, 0.55,
     "M-11-5.5H7Q9-5.5 9-3.5V3.5Q9 5.5 7 5.5H-11Q-13 5.5-13 3.5V-3.5Q-13-5.5-11-5.5ZM21-4H29V4"
     "H21ZM-34-4H-26V4H-34Z"},
    /* Headlamps */
    {LAMP, 1, "M49 6.5Q49.2 11.5 47.8 13L47 12L47.4 6.5ZM47.4-6.5L47-12L47.8-13Q49.2-11.5 49-6.5Z"},
    /* Tail lamps */
    {TAIL, 1, "M-46.5 9.5L-45 14.5Q-49 14.5-49 9.5ZM-49-9.5Q-49-14.5-45-14.5L-46.5-9.5Z"},
};

static const tw_car_part ball[] = {
    /* Ball */
    {PAINT, 1, "M-50 0A50 50 0 0 1 50 0A50 50 0 0 1 -50 0Z"},
    /* A spot that shows the heading */
    {WHITE, 0.55, "M13 0A11 11 0 0 1 35 0A11 11 0 0 1 13 0Z"},
};

static const tw_car_part arrow[] = {
    /* Arrow */
    {PAINT, 1, "M50 0L-50 38L-28 0L-50-38Z"},
    /* Shade on one half */
    {DARK, 0.22, "M50 0L-50 38L-28 0Z"},
};

const tw_car_model tw_car_models[TW_CAR_MODEL_COUNT] = {
    {"sedan", 0xe5484d, 100, 52, 54, sedan, TW_COUNT(sedan)},
    {"sports", 0xf7b919, 100, 50, 54, sports, TW_COUNT(sports)},
    {"racer", 0x12b5a0, 100, 50, 60, racer, TW_COUNT(racer)},
    {"pickup", 0x3f9b57, 100, 52, 60, pickup, TW_COUNT(pickup)},
    {"bus", 0xf2801f, 100, 38, 84, bus, TW_COUNT(bus)},
    {"ball", 0xe5484d, 100, 100, 26, ball, TW_COUNT(ball)},
    {"arrow", 0xe5484d, 100, 76, 34, arrow, TW_COUNT(arrow)},
};
