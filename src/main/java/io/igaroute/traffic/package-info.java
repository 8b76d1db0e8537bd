/**
 * Readings: parsing them, matching them to links, storing them, and folding them into immutable snapshots.
 *
 * <p>The Java API is {@link io.igaroute.traffic.Traffic} and the types that its methods take and return: {@code Reading},
 * {@code Place}, {@code Value}, {@code UpdateReport} and {@code TrafficStatus}. The rest is internal.
 */
@NullMarked
package io.igaroute.traffic;

import org.jspecify.annotations.NullMarked;
