# Quick work that tuning for the hard designs must not slow down.
Compare-Rows @(
    @{ Name = 'test-survey-3-75-81' }
    @{ Name = 'test-survey-3-75-89' }
    @{ Name = 'test-survey-3-75-99' }
    @{ Name = 'test-survey-4-85-94' }
    @{ Name = 'test-survey-4-80-99' }
    @{ Name = 'test-survey-5-93-99' }
    @{ Name = 'test-survey-5-76-90' }
    @{ Name = 'test-domains' }
    @{ Name = 'test-pairs-12' }
    @{ Name = 'welfare-deflated-3-80-94' }
    @{ Name = 'demand-survey-3-80-94' }
)
