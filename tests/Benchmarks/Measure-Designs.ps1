# The designs that are hard in different ways. Scaled gives the replications of a baseline that would take minutes.
Compare-Rows @(
    @{ Name = 'interval-sim-7-4-0' }
    @{ Name = 'test-file-sparse-16'; Scaled = 100 }
    @{ Name = 'statistic-file-sparse-30' }
    @{ Name = 'statistic-file-pairs-30' }
    @{ Name = 'warp-survey-3-75-89' }
    @{ Name = 'test-sim-15-3-0.1' }
    @{ Name = 'test-sim-18-3-0.1' }
    @{ Name = 'statistic-sim-25-3-0.3' }
    @{ Name = 'test-survey-5-75-99' }
    @{ Name = 'test-sim-12-5-0.05' }
    @{ Name = 'first-test-survey-3-75-81' }
    @{ Name = 'threads-test-survey-4-75-99' }
    @{ Name = 'threads-interval-sim-7-4-0' }
    @{ Name = 'threads-statistic-sim-21-3-0.3' }
)
