package io.igaroute.search;

import io.igaroute.search.graph.Trip;

/** The scratch arrays of one search at a time. Their size is that of the graph, so they are pooled and reused. */
public final class Workspace {
    /** Room for the virtual links and nodes of a trip with a few dozen via points. */
    private static final int SPARE_SLOTS = 256;

    public final MinHeap heap = new MinHeap();
    public final Labels labels;
    /**
     * Scratch maps for the genetic operators. Their contents last only until the next operator that uses the same map.
     */
    public final ScratchMap linkScratch;

    public final ScratchMap secondLinkScratch;
    public final ScratchMap nodeScratch;
    final ScratchMap forwardEstimates;
    final ScratchMap backwardEstimates;
    private final int links;
    private final int nodes;

    public Workspace(Trip trip) {
        links = trip.linkCount() + SPARE_SLOTS;
        nodes = trip.nodeCount() + SPARE_SLOTS;
        labels = new Labels(nodes, links);
        linkScratch = new ScratchMap(links);
        secondLinkScratch = new ScratchMap(links);
        nodeScratch = new ScratchMap(nodes);
        forwardEstimates = new ScratchMap(nodes);
        backwardEstimates = new ScratchMap(nodes);
    }

    public boolean fits(Trip trip) {
        return trip.linkCount() <= links && trip.nodeCount() <= nodes;
    }
}
