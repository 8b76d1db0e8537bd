/**
 * The genetic algorithm, its operators, the guide and the exact search. A host supplies its roads through
 * {@link io.igaroute.search.HostGraph}; nothing here knows GraphHopper. Internal: not part of the Java API.
 */
@NullMarked
package io.igaroute.search;

import org.jspecify.annotations.NullMarked;
