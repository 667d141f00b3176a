# The designs that are hard in different ways. Scaled gives the replications of a baseline that would take minutes.
Compare-Rows @(
    @{ Name = 'test-sim-15-3-0.05' }
    @{ Name = 'test-sim-12-5-0.05'; Scaled = 20 }
    @{ Name = 'test-sim-20-3-0.05'; Scaled = 20 }
    @{ Name = 'statistic-sim-21-3-0.3' }
    @{ Name = 'statistic-sim-25-3-0.3' }
    @{ Name = 'test-survey-5-75-99' }
    @{ Name = 'demand-sim-7-5-0.1' }
    @{ Name = 'test-sim-15-3-0.1'; Scaled = 100 }
    @{ Name = 'test-sim-18-3-0.1'; Scaled = 40 }
    @{ Name = 'test-sim-12-5-0.15'; Scaled = 40 }
    @{ Name = 'threads-test-survey-4-75-99' }
    @{ Name = 'threads-statistic-sim-21-3-0.3' }
    @{ Name = 'share-survey-3-75-99'; Alone = $true }
    @{ Name = 'share-survey-5-75-99'; Alone = $true }
    @{ Name = 'statistic-sim-30-3-0.3'; Alone = $true }
    @{ Name = 'warp-survey-3-75-89'; Alone = $true }
)
