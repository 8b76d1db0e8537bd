package io.igaroute.search;

/** The arrays that one search at a time writes to. They are as long as the map, so they are made once and reused. */
public final class Workspace {
    /** Room for the links and nodes that a trip with a few dozen via points adds. */
    private static final int SPARE = 256;

    final MinHeap heap = new MinHeap();
    final double[] costs;
    final Marks parents;
    final Marks motherGenes;
    final Marks fatherGenes;
    final Marks visitedNodes;
    final Marks boundsAhead;
    final Marks boundsBehind;
    private final int nodeCapacity;

    public Workspace(Trip trip) {
        int links = trip.linkCount() + SPARE;
        nodeCapacity = trip.nodeCount() + SPARE;
        costs = new double[links];
        parents = new Marks(links);
        motherGenes = new Marks(links);
        fatherGenes = new Marks(links);
        visitedNodes = new Marks(nodeCapacity);
        boundsAhead = new Marks(nodeCapacity);
        boundsBehind = new Marks(nodeCapacity);
    }

    public boolean fits(Trip trip) {
        return trip.linkCount() <= costs.length && trip.nodeCount() <= nodeCapacity;
    }
}
