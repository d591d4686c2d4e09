package io.trausim.engine.fault;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The defects that have to remember something. */
final class StatefulDefects {
    private StatefulDefects() {}

    /** Takes the time orders away from the TRAU and carries out each in full, after some frames of hold-off. */
    static final class ObeysBlindly extends Defect {
        private final int holdOffFrames;
        private int orderTicks;
        private int framesToIgnore;

        ObeysBlindly(int holdOffFrames) {
            this.holdOffFrames = holdOffFrames;
        }

        @Override
        boolean hear(FrameFields fields) {
            int ticks = fields.isDamaged() ? 0 : TimeAlignment.ticks(fields);
            if (framesToIgnore == 0 && ticks != 0) {
                orderTicks = ticks;
            }
            framesToIgnore = Math.max(0, framesToIgnore - 1);
            if (ticks != 0) {
                TimeAlignment.write(0, fields);
            }
            return true;
        }

        @Override
        void send(long number, Transmission transmission) {
            if (orderTicks != 0) {
                TimeAlignment.write(orderTicks, transmission.fields());
                transmission.sendFrame(orderTicks);
                orderTicks = 0;
                framesToIgnore = holdOffFrames;
            }
        }
    }

    /** Hides each new CMR for 400 ms. */
    static final class SlowCmr extends Defect {
        private static final int DELAY_FRAMES = 20;

        /** Only every other frame has a CMR. */
        private static final int FRAMES_PER_CMR = 2;

        private @Nullable Mode told;
        private int waitedFrames;

        @Override
        boolean hear(FrameFields fields) {
            Mode cmr = fields.cmr();
            if (cmr != null) {
                if (cmr == told) {
                    waitedFrames = 0;
                } else {
                    waitedFrames += FRAMES_PER_CMR;
                }
                boolean firstOfItsCodec = told == null || told.codec() != cmr.codec();
                if (firstOfItsCodec || waitedFrames > DELAY_FRAMES) {
                    told = cmr;
                }
                fields.setCmr(told);
            }
            return true;
        }
    }

    /** Sends a SID in the third frame after DTX has been asked for. */
    static final class NoHangover extends Defect {
        private static final int SID_FRAME = 3;

        private int framesWithDtx;
        private boolean dtx;

        @Override
        boolean hear(FrameFields fields) {
            if (fields.has(Control.DTXD)) {
                dtx = fields.get(Control.DTXD) == 1;
            }
            return true;
        }

        @Override
        void send(long number, Transmission transmission) {
            FrameFields fields = transmission.fields();
            if (!dtx) {
                framesWithDtx = 0;
            } else if (fields.speech().frameClass().isSpeech() && framesWithDtx <= SID_FRAME) {
                framesWithDtx++;
            }
            if (framesWithDtx == SID_FRAME) {
                reclassify(
                        fields,
                        FrameClass.SPEECH_GOOD,
                        fields.type().isAdaptive() ? FrameClass.SID_FIRST : FrameClass.SID_UPDATE);
                if (!fields.type().isAdaptive()) {
                    SidField.apply(fields.speech());
                }
            }
        }
    }

    /** Reports an uplink error for some frames after each uplink frame that meets a condition. */
    static final class ExtraUfe extends Defect {
        private final Predicate<FrameFields> cause;
        private final int frames;
        private int framesLeft;

        ExtraUfe(Predicate<FrameFields> cause, int frames) {
            this.cause = cause;
            this.frames = frames;
        }

        @Override
        boolean hear(FrameFields fields) {
            if (cause.test(fields)) {
                framesLeft = frames;
            }
            return true;
        }

        @Override
        void send(long number, Transmission transmission) {
            if (framesLeft > 0) {
                framesLeft--;
                transmission.fields().set(Control.UFE, 0);
            }
        }
    }

    /** Hears nothing of the first second of each call. */
    static final class SlowStart extends Defect {
        private static final int UNHEARD_FRAMES = 50;

        private int missedFrames;

        @Override
        boolean hear(FrameFields fields) {
            if (missedFrames < UNHEARD_FRAMES) {
                missedFrames++;
                return false;
            }
            return true;
        }

        @Override
        Background hearLoss(Background background) {
            if (background == Background.IDLE) {
                missedFrames = 0;
            }
            return background;
        }
    }

    /** Hears only the frames that have the same type as the first frame of the call. */
    static final class FixedCodec extends Defect {
        private @Nullable FrameType type;

        @Override
        boolean hear(FrameFields fields) {
            if (type == null) {
                type = fields.type();
            }
            return fields.type() == type;
        }

        @Override
        Background hearLoss(Background background) {
            type = null;
            return background;
        }
    }

    /** Sends the idle pattern for 200 ms after each frame that meets a condition. */
    static final class DropsOut extends Defect {
        private static final int IDLE_FRAMES = 10;

        private final Predicate<FrameFields> cause;
        private int framesLeft;

        DropsOut(Predicate<FrameFields> cause) {
            this.cause = cause;
        }

        @Override
        boolean hear(FrameFields fields) {
            if (cause.test(fields)) {
                framesLeft = IDLE_FRAMES;
            }
            return true;
        }

        @Override
        void send(long number, Transmission transmission) {
            if (framesLeft > 0) {
                framesLeft--;
                transmission.sendBackground(Background.IDLE, transmission.ticks());
            }
        }
    }

    /** Notices neither a loss of sync nor a report of errors. */
    static final class NeverReleases extends Defect {
        @Override
        boolean hear(FrameFields fields) {
            replace(fields, Control.UFE, 0, 1);
            return true;
        }

        @Override
        @Nullable
        Background hearLoss(Background background) {
            return null;
        }
    }
}
