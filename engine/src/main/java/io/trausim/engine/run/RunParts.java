package io.trausim.engine.run;

import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.scenario.ExpectationWatch;
import io.trausim.engine.scenario.Scenario;

/** What all the lines of one run share. */
public record RunParts(
        SpeechFiles speechFiles, SeededFaults faults, ExpectationWatch expectations, DeferredWork deferredWork) {
    /** Creates those of a run in simulated time. */
    public RunParts(Scenario scenario, UserFiles files) {
        this(scenario, files, new SeededFaults(), DeferredWork.AT_ONCE);
    }

    public RunParts(Scenario scenario, UserFiles files, SeededFaults faults, DeferredWork deferredWork) {
        this(new SpeechFiles(files, deferredWork), faults, new ExpectationWatch(scenario.expectations()), deferredWork);
    }
}
