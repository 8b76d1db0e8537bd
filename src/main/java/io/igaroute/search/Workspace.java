package io.igaroute.search;

/** The arrays that one search at a time writes to. They are as long as the map, so they are made once and reused. */
public final class Workspace {
    /** Room for the links and nodes that a trip with a few dozen via points adds. */
    private static final int SPARE = 256;

    final MinHeap heap = new MinHeap();
    final Labels labels;
    final Marks motherGenes;
    final Marks fatherGenes;
    final Marks visitedNodes;
    final Marks boundsAhead;
    final Marks boundsBehind;
    private final int links;
    private final int nodes;

    public Workspace(Trip trip) {
        links = trip.linkCount() + SPARE;
        nodes = trip.nodeCount() + SPARE;
        labels = new Labels(nodes, links);
        motherGenes = new Marks(links);
        fatherGenes = new Marks(links);
        visitedNodes = new Marks(nodes);
        boundsAhead = new Marks(nodes);
        boundsBehind = new Marks(nodes);
    }

    public boolean fits(Trip trip) {
        return trip.linkCount() <= links && trip.nodeCount() <= nodes;
    }
}
