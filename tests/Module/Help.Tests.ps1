BeforeDiscovery {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $cmdlets = (Get-Command -Module RumTest).Name
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    function Get-Completions([string] $Line) { (TabExpansion2 $Line).CompletionMatches.CompletionText }
}

Describe 'Help' {
    It 'of <_> is complete' -ForEach $cmdlets {
        $help, $command = (Get-Help $_ -Full), (Get-Command $_)
        $help.Synopsis | Should -Match '^[A-Z][^\[]+\.$'
        $help.Description.Text | Should -Not -BeNullOrEmpty
        @($help.Examples.Example.Code) -match $_ | Should -Not -BeNullOrEmpty
        $help.InputTypes.InputType.Type.Name | Should -Not -BeNullOrEmpty
        $help.ReturnValues.ReturnValue.Type.Name | Sort-Object | Should -Be ($command.OutputType.Name -replace 'System.Void', 'None' | Sort-Object)
        $parameters = $command.Parameters.Keys | Where-Object { $_ -notin [System.Management.Automation.PSCmdlet]::CommonParameters } | Sort-Object
        ($help.Parameters.Parameter | Where-Object { $_.Description.Text }).Name | Sort-Object | Should -Be $parameters
    }

    It 'is there for every cmdlet of the assembly' {
        $built = (Get-Command Invoke-KsTest).ImplementingType.Assembly.GetTypes().GetCustomAttributes([System.Management.Automation.CmdletAttribute], $false)
        $built | ForEach-Object { "$($_.VerbName)-$($_.NounName)" } | Sort-Object | Should -Be (Get-Command -Module RumTest).Name
    }

    It 'has a topic that names every cmdlet' {
        $topic = Get-Help about_RumTest | Out-String
        (Get-Command -Module RumTest).Name | Where-Object { $topic -notmatch $_ } | Should -BeNullOrEmpty
    }
}

Describe 'Tab' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-KsTest -Estimator C'; Expected = 'ControlFunction' }
        @{ Line = 'Import-ChoiceData x -Delimiter S'; Expected = 'Semicolon', 'Space' }
        @{ Line = 'Import-BudgetData x -Culture en-GB'; Expected = 'en-GB' }
        @{ Line = 'Import-BudgetData ./survey.csv -SpendingColumn x_b'; Expected = 'x_bread' }
        @{ Line = 'Import-BudgetData -Path ./survey.csv -PricePath cpi.csv -PriceColumn cpi_f'; Expected = 'cpi_fuel' }
        @{ Line = 'Import-ChoiceData men*.csv -GroupBy g'; Expected = 'group' }
    ) {
        Push-Location -LiteralPath (Join-Path $Root 'examples/data')
        try { Get-Completions $Line | Should -Be $Expected } finally { Pop-Location }
    }

    It "quotes a column's name, so that it stays text" {
        Set-Content TestDrive:/odd.csv "period,a `$(b)'s`n1,2"
        Get-Completions 'Import-BudgetData TestDrive:/odd.csv -WeightColumn a' | Should -Be "'a `$(b)''s'"
    }
}
