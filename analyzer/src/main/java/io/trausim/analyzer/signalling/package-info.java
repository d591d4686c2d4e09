/** LAPD, and the parts of RSL and OML that concern the voice path. Nothing here knows of TRAU frames. */
@NullMarked
package io.trausim.analyzer.signalling;

import org.jspecify.annotations.NullMarked;
