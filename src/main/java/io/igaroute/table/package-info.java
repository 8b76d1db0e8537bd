/**
 * Reads users' files as people and spreadsheets save them: packed or not, in any common encoding, delimiter and number
 * format. Internal, except for the two exceptions, which the Java API throws.
 */
@NullMarked
package io.igaroute.table;

import org.jspecify.annotations.NullMarked;
