/** A run in which trausim is the media gateway of a BSC, and judges each call while it carries it. */
@NullMarked
package io.trausim.engine.gateway;

import org.jspecify.annotations.NullMarked;
