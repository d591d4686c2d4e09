package io.trausim.e1;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a class or a member that is public only for trausim's other modules, and may change in any release. */
@Internal
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
