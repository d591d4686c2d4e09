package io.trausim.engine.host;

import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UserFiles;
import org.jspecify.annotations.Nullable;

/** Whom work reports to, and who may stop it. It is immutable, and nothing else is shared between two runs. */
public final class Environment {
    /** Hears nothing and stops nothing. */
    public static final Environment QUIET = new Environment(sentence -> {}, progress -> {}, () -> false, null);

    final Notices notices;
    final ProgressListener progress;
    final Cancellation cancellation;
    final @Nullable UserFiles files;

    private Environment(
            Notices notices, ProgressListener progress, Cancellation cancellation, @Nullable UserFiles files) {
        this.notices = notices;
        this.progress = progress;
        this.cancellation = cancellation;
        this.files = files;
    }

    public Environment withNotices(Notices other) {
        return new Environment(other, progress, cancellation, files);
    }

    public Environment withProgress(ProgressListener other) {
        return new Environment(notices, other, cancellation, files);
    }

    /** Work that is stopped before its planned end is inconclusive. */
    public Environment withCancellation(Cancellation other) {
        return new Environment(notices, progress, other, files);
    }

    /** Has the work use the caller's set of files, which the caller then commits and closes. */
    @Internal
    public Environment withFiles(UserFiles shared) {
        return new Environment(notices, progress, cancellation, shared);
    }
}
