/**
 * What OpenStreetMap says about each directed link: lanes, capacity, signals and OSM ids. A link is a GraphHopper edge
 * key. Internal: not part of the Java API.
 */
@NullMarked
package io.igaroute.network;

import org.jspecify.annotations.NullMarked;
