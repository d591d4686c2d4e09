/** The call agent with which a BTS or a suite sets up the endpoint of a media gateway under test. */
@NullMarked
package io.trausim.engine.mgcp;

import org.jspecify.annotations.NullMarked;
