/** What all searches share: labels, queues, heuristics, budgets and scratch space. Nothing in this package or its
 * subpackages depends on GraphHopper. */
@NullMarked
package io.igaroute.search;

import org.jspecify.annotations.NullMarked;
