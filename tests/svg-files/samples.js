// Files that lose nothing when they are read. Each tries one part of SVG.
import { svg } from './support.js';

const FLAG = '<path d="M0 0h16l-4 5 4 5H3v10H0z"/>';

export const SAMPLES = {
  'basic shapes': svg(`
    <rect x="5" y="5" width="25" height="20" fill="teal"/>
    <rect x="35" y="5" width="25" height="20" rx="6" fill="#c33"/>
    <rect x="65" y="5" width="30" height="20" rx="40" ry="5" fill="rgb(20% 40% 90%)"/>
    <circle cx="18" cy="45" r="13" fill="orange"/>
    <ellipse cx="50" cy="45" rx="14" ry="8"/>
    <line x1="70" y1="35" x2="95" y2="55" stroke="purple" stroke-width="3"/>
    <polyline points="5,70 20-0 30,95" fill="none" stroke="green" stroke-width="1"/>
    <polyline points="35,70 45,95 55,70" fill="gold" stroke="navy" stroke-width="3"/>
    <polygon points="65 70, 95 70, 80 95" fill="pink" stroke="black" stroke-width="3"/>
    <rect width="0" height="50" stroke="red"/><circle r="-1"/><path d=""/><path d="M9 9"/>`),

  'transformed arcs': svg(`
    <defs><path id="a" d="M0 0v-10a12 8 20 1 1 -10 12z"/></defs>
    <use href="#a" transform="translate(20 20) rotate(30)"/>
    <use href="#a" transform="translate(55,20)scale(-1 1.3)"/>
    <use href="#a" transform="translate(20 55) skewX(35)"/>
    <use href="#a" transform="matrix(.3 1 1.2 -.4 55 55)"/>
    <g transform="rotate(-50 80 80)"><circle cx="80" cy="0" r="6" transform="translate(0 35) skewY(30)"/></g>
    <circle r="9" cx="50" cy="50" transform="scale(0)"/>`),

  'use and symbol': svg(`
    <defs><g id="flag">${FLAG}</g></defs>
    <symbol id="tile" viewBox="-2 -2 20 24">${FLAG}</symbol>
    <use xlink:href="#flag" x="5" y="5" fill="red"/>
    <use id="second" href="#flag" x="10" transform="scale(2)" fill="blue"/>
    <use href="#second" y="50"/>
    <use href="#tile" x="60" y="10" width="36" height="20" fill="green"/>
    <use href="#later" x="-10"/><rect id="later" x="80" y="60" width="5" height="30"/>`),

  'nested viewports': svg(`
    <svg x="5" y="5" width="40" height="20" viewBox="0 0 16 20">${FLAG}</svg>
    <svg x="55" y="5" width="40" height="20" viewBox="0 0 16 20" preserveAspectRatio="none">${FLAG}</svg>
    <svg x="5" y="35" width="40" height="20" viewBox="0 0 16 20" preserveAspectRatio="xMaxYMin">${FLAG}</svg>
    <svg x="55" y="35" width="40" height="20" viewBox="0 0 16 20" preserveAspectRatio="xMinYMid slice">${FLAG}</svg>
    <svg x="5" y="65" width="20" height="20"><circle r="80%" fill="red"/></svg>
    <svg x="60" y="75" width="20" height="20" overflow="visible"><circle r="50%" fill="red"/></svg>`),

  units: svg(
    `<rect x="2mm" y="3pt" width="0.25in" height="1pc"/>
     <rect x="50%" y="10%" width="1cm" height="2em" font-size="10"/>
     <circle cx="30px" cy="7e1" r="15%" fill="none" stroke="red" stroke-width="2mm"/>`,
    'width="100px" height="75pt"',
  ),

  'inherited paint': svg(
    `<path d="M0 0h100v100H0z" stroke="none"/>
     <path d="M10 10h30v30"/>
     <g color="crimson" fill="currentColor" stroke-width="2">
       <rect x="55" y="10" width="30" height="30" stroke="inherit"/>
       <g fill-opacity=".5" stroke-opacity="30%"><circle cx="25" cy="70" r="15" color="blue"/></g>
     </g>
     <rect x="55" y="55" width="30" height="30" stroke="none" fill="lime" opacity=".5"/>`,
    'viewBox="0 0 100 100" fill="none" stroke="currentColor" stroke-width="8"',
  ),

  'style sheets': svg(`
    <style><![CDATA[
      /* rect { fill: yellow } */
      #one { fill: red } .a, .z { fill: green } rect { fill: blue; stroke: none }
      .a.b { fill: purple } g > .c { fill: orange } .deep .d { fill: teal }
      .e { fill: gray !important } [data-k="v"] { fill: brown } .f { display: none }
    ]]></style>
    <rect id="one" class="a" width="20" height="20"/>
    <rect class="a" x="25" width="20" height="20" fill="black"/>
    <rect class="b  a" x="50" width="20" height="20"/>
    <rect class="c d" x="75" width="20" height="20"/>
    <g class="deep"><rect class="c" y="25" width="20" height="20"/>
      <a><rect class="c d" x="25" y="25" width="20" height="20"/></a></g>
    <rect class="a" style="fill : pink;;" x="50" y="25" width="20" height="20"/>
    <rect class="e" style="fill:pink" x="75" y="25" width="20" height="20"/>
    <rect data-k="v" y="50" width="20" height="20"/>
    <rect class="f" x="25" y="50" width="20" height="20"/>`),

  'hidden elements': svg(`
    <defs><rect width="100" height="100"/></defs>
    <clipPath id="c"><rect width="100" height="100"/></clipPath>
    <g display="none"><rect width="100" height="100" display="inline"/><text>no</text></g>
    <g visibility="hidden"><rect width="100" height="100"/>
      <circle cx="30" cy="30" r="20" visibility="visible"/></g>
    <rect width="100" height="100" opacity="0"/>
    <other xmlns="urn:other"><rect xmlns="http://www.w3.org/2000/svg" width="99" height="99"/></other>
    <switch><foreignObject requiredExtensions="urn:other"/>
      <rect x="60" y="60" width="30" height="30"/><rect width="100" height="100"/></switch>`),

  'fill rules and order': svg(`
    <path d="M25 3 39 45 3 19H47L11 45z"/>
    <path d="M75 3 89 45 53 19H97L61 45z" fill-rule="evenodd" fill="navy"/>
    <path d="M5 55h40v40H5zM15 65h20v20H15z" fill="red"/>
    <circle cx="45" cy="75" r="12" fill="gold"/><circle cx="58" cy="75" r="12" fill="green"/>
    <rect x="75" y="60" width="16" height="30" fill="cyan" stroke="black" stroke-width="8" paint-order="stroke"/>`),

  'caps, joins and dots': svg(
    `<path d="M10 30 20 10 30 30"/>
     <path d="M42 30 52 10 62 30" stroke-linecap="round" stroke-linejoin="round"/>
     <path d="M72 30 82 10 92 30" stroke-linecap="square" stroke-linejoin="bevel"/>
     <path d="M10 70 20 45 30 70" stroke-miterlimit="2"/>
     <path d="M45 45h20v20H45z"/><path d="M75 45h15v20H75V52"/>
     <path d="M15 88h.01M35 88z" stroke-linecap="round"/><path d="M55 88z"/>
     <path d="M32 44h12" transform="scale(2)" stroke-width="2"/>`,
    'viewBox="0 0 100 100" fill="none" stroke="black" stroke-width="6"',
  ),

  dashes: svg(
    `<path d="M5 10H95" stroke-dasharray="10 5 2"/>
     <path d="M5 25H95" stroke-dasharray="0,10" stroke-dashoffset="-3" stroke-linecap="round"/>
     <circle cx="30" cy="65" r="20" stroke-dasharray="90 200" stroke-dashoffset="20" fill="pink"/>`,
    'viewBox="0 0 100 100" fill="none" stroke="black" stroke-width="5"',
  ),

  'convex clips and masks': svg(`
    <defs><circle id="disc" cx="25" cy="25" r="20"/></defs>
    <clipPath id="c"><use href="#disc"/></clipPath>
    <mask id="m"><path d="M55 5V45L95 25z" fill="white"/></mask>
    <g clip-path="url(#c)"><rect width="25" height="50" fill="red"/>
      <rect x="25" y="20" width="50" height="50" fill="blue"/></g>
    <circle cx="70" cy="25" r="15" mask="url(#m)"/>
    <rect width="50" height="25" transform="translate(40 55)" style="clip-path:url('#c')"/>`),

  'entities and prefixes': `<?xml version="1.0" encoding="ISO-8859-1"?>
    <!DOCTYPE s:svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
      <!ENTITY ns "http://www.w3.org/2000/svg"> <!ENTITY red "fill:#f00;">]>
    <s:svg xmlns:s="&ns;" viewBox="-50 -50 100 100"><s:circle r="30" style="&red;"/></s:svg>`,
};
