/** Measures the delay at a fixed-time signal in SUMO, and compares it with the cost model's. */
@NullMarked
package io.igaroute.experiments.signal;

import org.jspecify.annotations.NullMarked;
