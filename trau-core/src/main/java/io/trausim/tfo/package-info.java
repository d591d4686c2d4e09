/** The messages with which two TRAUs negotiate tandem free operation (TS 28.062). */
@NullMarked
package io.trausim.tfo;

import org.jspecify.annotations.NullMarked;
