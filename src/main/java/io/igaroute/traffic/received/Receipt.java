package io.igaroute.traffic.received;

import java.util.Set;

/**
 * What its writer learns of a change.
 *
 * @param withdrawn those targets of a withdrawal that named any reading
 */
public record Receipt(long version, Set<WithdrawnPlaces.Target> withdrawn) {}
