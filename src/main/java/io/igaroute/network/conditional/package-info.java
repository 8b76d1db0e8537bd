/** What OSM's conditional tags mean for one profile: the hours at which its links are closed or slower, and its turns banned. */
@NullMarked
package io.igaroute.network.conditional;

import org.jspecify.annotations.NullMarked;
