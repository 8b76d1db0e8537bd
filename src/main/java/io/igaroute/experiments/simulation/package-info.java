/**
 * Guidance in a closed loop: SUMO drives a demand through a map, its readings go to a real server, and the drivers
 * follow that server's routes. Start at {@link io.igaroute.experiments.simulation.Study}.
 */
@NullMarked
package io.igaroute.experiments.simulation;

import org.jspecify.annotations.NullMarked;
