@{
    ModuleVersion        = '0.2.0'
    GUID                 = 'e004c124-12ff-41b4-a506-84b58e195992'
    Author               = 'The RumTest authors'
    CompanyName          = 'The RumTest authors'
    Copyright            = '(c) 2026 The RumTest authors. MIT licence.'
    Description          = 'The Kitamura-Stoye test of random utility models, solved by column generation.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')

    # The loader comes first: the cmdlets cannot load without the engine.
    NestedModules        = @('module/RumTest.Loader.psm1', 'module/bin/RumTest.PowerShell.dll')
    FormatsToProcess     = @(
        'module/formats/Bounds.Format.ps1xml'
        'module/formats/Cycles.Format.ps1xml'
        'module/formats/Data.Format.ps1xml'
        'module/formats/Results.Format.ps1xml'
        'module/formats/Studies.Format.ps1xml'
    )

    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'ConvertTo-BudgetData'
        'ConvertTo-ChoiceData'
        'Export-BudgetData'
        'Export-KsPlot'
        'Export-KsReport'
        'Export-KsResult'
        'Get-AdjustedPValue'
        'Get-BootstrapPValue'
        'Get-ChoiceBound'
        'Get-DemandBound'
        'Get-KsResidual'
        'Get-PreferenceBound'
        'Get-RationalType'
        'Get-WelfareBound'
        'Import-BudgetData'
        'Import-ChoiceData'
        'Import-KsResult'
        'Import-KsTable'
        'Import-KsType'
        'Invoke-CycleTest'
        'Invoke-KsSweep'
        'Invoke-KsTest'
        'Join-KsGroup'
        'Measure-KsTestPower'
        'Measure-RationalShare'
        'Measure-RationalType'
        'Measure-RevealedPreference'
        'Merge-BudgetGood'
        'New-PatchSet'
        'New-SimulatedBudgetData'
        'Select-BudgetWindow'
        'Test-KsResult'
        'Test-RevealedPreference'
    )

    PrivateData          = @{
        PSData = @{
            Tags       = @('Econometrics', 'RevealedPreference', 'RandomUtility', 'Statistics', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS')
            LicenseUri = 'https://opensource.org/license/mit'
        }
    }
}
