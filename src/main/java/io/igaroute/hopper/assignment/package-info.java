/** Remembers the routes that were given to drivers with a {@code vehicle_id}, and the flows that they will cause. */
@NullMarked
package io.igaroute.hopper.assignment;

import org.jspecify.annotations.NullMarked;
