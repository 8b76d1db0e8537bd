package io.igaroute.traffic.kafka;

import io.igaroute.traffic.received.Change;

/**
 * How much work a new replica would have with the topic, in rows. Once that is about twice what a checkpoint would give it, one is
 * due. Every replica counts alike, so they agree on the change that made it due, and its writer takes it on.
 */
final class Backlog {
    /** So that a small state is not written again after every few changes. */
    private static final int SLACK_ROWS = 5_000;

    private static final int ROWS_PER_ENTRY = 10;

    /** A withdrawal or a lapse looks through all readings, which is this many times quicker than reading them. */
    private static final int SCAN_SPEEDUP = 50;

    private long rows;
    private boolean due;

    void restart(int checkpointRows) {
        rows = checkpointRows;
        due = false;
    }

    /** Returns whether the writer of this change must write a checkpoint. Should that fail, the duty soon falls to every writer. */
    boolean add(Change change, int readingsNow) {
        rows += ROWS_PER_ENTRY + rowsOf(change, readingsNow);
        long limit = 2L * readingsNow + SLACK_ROWS;
        boolean wasDue = due;
        due = rows > limit;
        return due && (!wasDue || rows > 2 * limit);
    }

    private static int rowsOf(Change change, int readingsNow) {
        if (change instanceof Change.Adopt adopt) {
            return adopt.store().readings().size();
        }
        int scan = readingsNow / SCAN_SPEEDUP;
        if (change instanceof Change.Put put) return put.readings().size() + (put.replace() ? scan : 0);
        return scan
                + (change instanceof Change.Withdraw withdraw
                        ? withdraw.places().targets().size()
                        : 0);
    }
}
