package io.igaroute.search.matrix;

import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.TimeDependentDelays;
import java.util.function.Supplier;

/**
 * The links on which the searches of one matrix run.
 *
 * @param delays makes the delays for one thread
 * @param intoSlot the seconds from the last whole five minutes to the departure; traffic mostly changes at those
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never written or compared.
public record MatrixLinks(
        LinkGraph graph, double[] freeWeights, float[] meters, Supplier<TimeDependentDelays> delays, double intoSlot) {
    public static final int SLOT_SECONDS = 300;
}
