/** The user plane of Iu and Nb (TS 25.415, TS 26.102). */
@NullMarked
package io.trausim.speech.iuup;

import org.jspecify.annotations.NullMarked;
