package io.igaroute.search.matrix;

import io.igaroute.search.graph.Cost;
import java.util.List;

/**
 * Finds the routes from one origin at a time to the {@link Destinations} of a matrix. Starting from an origin ends the
 * search before it, so each thread needs its own.
 */
public interface OneToMany {
    void startFrom(List<Access> origin);

    /** The cost of the best route to the destination with this index. */
    Cost to(int destination);
}
