/** The Dropwizard application: its bundle, resources and commands. Internal: not part of the Java API. */
@NullMarked
package io.igaroute.server;

import org.jspecify.annotations.NullMarked;
