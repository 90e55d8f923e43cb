#include "base/budget.h"

#include "base/error.h"

bool tw_budget_check(const tw_budget *budget, tw_error *error) {
    if (budget && budget->spent(budget->context)) {
        return tw_fail(error, TW_STOPPED, NULL, "the work was stopped before it finished");
    }
    return true;
}
