/** Runs the traffic simulator SUMO, and reads and writes its XML files. */
@NullMarked
package io.igaroute.experiments.sumo;

import org.jspecify.annotations.NullMarked;
