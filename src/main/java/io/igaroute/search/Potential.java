package io.igaroute.search;

/** A lower bound on the weight that is left of one trip, for an exact forward search. */
public interface Potential extends AutoCloseable {
    /** The bound from the end of a link, whose head is a node of the base graph, to the trip's destination. */
    double after(int link, int head);

    /**
     * The genes after a link, up to the sink, of a route on which the bound is reached; empty if the potential knows
     * none. The route may break a rule that the potential ignores.
     */
    default int[] routeAfter(int link, int head) {
        return new int[0];
    }

    /** Gives back any scratch space. */
    @Override
    default void close() {}
}
