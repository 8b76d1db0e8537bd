/** Shortest-path trees in the traffic, for isochrones: forward from a departure, or backward from an arrival. */
@NullMarked
package io.igaroute.hopper.tree;

import org.jspecify.annotations.NullMarked;
