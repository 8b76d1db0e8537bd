/** OSRM's route, table and nearest services, translated to the hopper's routes and matrices. */
@NullMarked
package io.igaroute.server.osrm;

import org.jspecify.annotations.NullMarked;
