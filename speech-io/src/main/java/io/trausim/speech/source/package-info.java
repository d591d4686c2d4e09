/** Speech for the simulators to send. */
@NullMarked
package io.trausim.speech.source;

import org.jspecify.annotations.NullMarked;
