/** A customizable contraction hierarchy (Dibbelt, Strasser and Wagner 2016), as a potential for A* and as sweeps for matrices. */
@NullMarked
package io.igaroute.search.hierarchy;

import org.jspecify.annotations.NullMarked;
