/** What the measuring commands share: statistics, terminal tables, progress and files. Internal: not part of the Java API. */
@NullMarked
package io.igaroute.report;

import org.jspecify.annotations.NullMarked;
