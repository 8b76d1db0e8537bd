package io.igaroute.search;

import java.util.concurrent.TimeUnit;

/** The limits of one query on visited links and on time, and the count of its visits. */
public final class SearchBudget {
    private final long maxVisited;
    private final long startNanos = System.nanoTime();
    private final long timeoutNanos;
    private long visited;

    public SearchBudget(long maxVisited, long timeoutMillis) {
        this.maxVisited = maxVisited;
        timeoutNanos = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    }

    public static SearchBudget unlimited() {
        return new SearchBudget(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    public long visited() {
        return visited;
    }

    /** Counts one visit, or returns false if the limit has been reached. */
    public boolean visit() {
        if (visited == maxVisited) return false;
        visited++;
        return true;
    }

    /** Counts so many visits, or returns false if they would pass the limit. */
    public boolean visit(int count) {
        if (count > maxVisited - visited) return false;
        visited += count;
        return true;
    }

    public boolean isOutOfVisits() {
        return visited == maxVisited;
    }

    /** Whether the visits or the time have run out. This reads the system clock, so do not call it for every link. */
    public boolean isExhausted() {
        return isOutOfVisits() || System.nanoTime() - startNanos > timeoutNanos;
    }
}
