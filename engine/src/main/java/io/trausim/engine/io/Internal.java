package io.trausim.engine.io;

/** Marks a member of an API class that is public only for trausim's other modules, and may change in any release. */
@java.lang.annotation.Documented
@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
public @interface Internal {}
