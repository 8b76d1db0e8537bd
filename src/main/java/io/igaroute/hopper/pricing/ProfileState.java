package io.igaroute.hopper.pricing;

import io.igaroute.search.exact.Landmarks;
import io.igaroute.search.hierarchy.Metric;
import java.util.Optional;

/**
 * One version of a profile's weights and heuristics. A request takes it at its start, and keeps it to its end.
 *
 * @param metrics those of the hierarchy of nodes; empty if the heap is too small for one
 */
public record ProfileState(
        LinkWeights weights, Bounds<Landmarks> landmarks, Optional<Bounds<Metric>> metrics, MatrixHierarchy matrices) {}
