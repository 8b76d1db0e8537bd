/**
 * The plugin: the weighting, the router, the algorithms as GraphHopper sees them, and the path details.
 *
 * <p>The Java API is {@link io.igaroute.hopper.IgaHopper}. The rest is internal.
 */
@NullMarked
package io.igaroute.hopper;

import org.jspecify.annotations.NullMarked;
