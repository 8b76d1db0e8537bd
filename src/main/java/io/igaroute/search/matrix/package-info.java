/**
 * The one-to-many searches that fill the rows of a matrix. Start at {@link io.igaroute.search.matrix.OneToMany}.
 */
@NullMarked
package io.igaroute.search.matrix;

import org.jspecify.annotations.NullMarked;
