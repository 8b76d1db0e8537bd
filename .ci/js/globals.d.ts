// Leaflet and uPlot are loaded as classic scripts, and so are globals.
/// <reference types="leaflet" />
/// <reference path="./node_modules/uplot/dist/uPlot.d.ts" />
