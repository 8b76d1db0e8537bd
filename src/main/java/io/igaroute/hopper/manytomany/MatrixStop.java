package io.igaroute.hopper.manytomany;

import com.graphhopper.storage.index.Snap;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.search.matrix.Access;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An origin or a destination of a matrix, snapped as a route would snap it.
 *
 * @param places where the stop is served, the first choice first. A later place counts only for the cells in which no
 *     route uses an earlier one. Empty if the stop is off the map, or its curbside can never be served
 */
record MatrixStop(MatrixRequest.Stop given, List<Place> places) {

    /**
     * One position on the graph, on one side of the road or on any.
     *
     * @param moves how often closures have moved the stop on from its first position
     * @param anySide whether it gives up the stop's curbside
     * @param accesses the costs between the position and the ends of links, where the searches start and end
     * @param links the whole links on which the position may be left, or reached
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Place(Snap snap, int moves, boolean anySide, List<Access> accesses, int[] links) {

        /**
         * Orders the pairs of places as a route tries them: it gives up curbsides before it moves a stop, each at its
         * end first.
         */
        long rankWith(Place destination) {
            return bestRank() + 4L * destination.moves + (destination.anySide ? 1 : 0);
        }

        /** The rank of this place of an origin with the first choice of a destination. */
        long bestRank() {
            return ((long) moves << Integer.SIZE) + (anySide ? 2 : 0);
        }

        /**
         * Whether the destination shares a link or a node with this place. A search over whole links misses such
         * routes.
         */
        boolean isBeside(Place destination) {
            for (int link : links) {
                if (destination.uses(link)) return true;
            }
            return snap.getClosestNode() == destination.snap.getClosestNode();
        }

        boolean uses(int link) {
            for (int own : links) {
                if (own == link) return true;
            }
            return false;
        }
    }

    /** The nodes at both ends of the edges of its places. Stops without one in common are not {@link Place#isBeside}. */
    int[] nodes() {
        return places.stream()
                .map(place -> place.snap().getClosestEdge())
                .flatMapToInt(edge -> IntStream.of(edge.getBaseNode(), edge.getAdjNode()))
                .toArray();
    }

    boolean isValid() {
        return !places.isEmpty();
    }
}
