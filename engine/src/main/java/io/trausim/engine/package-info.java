/** The Java API: {@link io.trausim.engine.TestBench} runs scenarios and judges captures. */
@NullMarked
package io.trausim.engine;

import org.jspecify.annotations.NullMarked;
