package io.igaroute.traffic;

import java.util.List;

/**
 * What a write did, or in a dry run would do.
 *
 * @param version the version that routes see from now on
 * @param applied how many rows matched a road
 * @param unmatched the other rows; if there are over 10,000, a warning gives their number
 */
public record UpdateReport(long version, int applied, List<Unmatched> unmatched, List<String> warnings) {
    /** A row that changed nothing. Lines count from 1 at the top of the file, or at the start of the list. */
    public record Unmatched(long line, String reason) {}
}
