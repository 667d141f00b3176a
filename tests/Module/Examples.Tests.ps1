BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    $scripts = (Get-ChildItem -LiteralPath (Join-Path $root 'examples') -Filter *.ps1).Name -notmatch 'Replication|Tests|Test-File'
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    . (Join-Path $PSScriptRoot 'ShownOutput.ps1')
    $Copy = Split-Path (Copy-Module 'examples')

    function Invoke-InCopy([string] $Script) {
        Invoke-Fresh "`$ErrorActionPreference = 'Stop'; Set-Location -LiteralPath '$Copy'; Import-Module ./RumTest.psd1`n. {`n$Script`n} 3>`$null | Out-String -Width 80"
    }
}

Describe 'Examples' {
    It 'in the table of layouts read the files that they show, and all agree' {
        $rows = (Get-Content -LiteralPath (Join-Path $Root 'docs/your-data.md')) -match '^\|.*`Import-\w+Data .*` \|$'
        $rows.Count | Should -BeGreaterThan 15
        Push-Location -LiteralPath (Join-Path $Root 'examples/data/layouts')
        try {
            foreach ($row in $rows) {
                $firstLine, $command = ($row -split '`')[1, 3]
                Get-Content ($command -split ' ')[1] -First 1 | Should -Be $firstLine
                $streams = Get-Streams ([scriptblock]::Create("$command | Invoke-KsTest"))
                $streams.Errors | Should -BeNullOrEmpty -Because $command
                $streams.Warnings.Count | Should -Be ([int] ($command -match '-PriceSummary')) -Because $command

                # Three in four choose against the others, but in the matrices, which hold one person who does.
                $expected = switch -Regex ($command) { 'quantities.csv' { 1 } 'Import-ChoiceData' { 0.0375 } default { 0.25 } }
                $streams.Output | ForEach-Object { [math]::Round($_.SquaredDistance, 12) | Should -Be $expected -Because $command }
            }
        }
        finally { Pop-Location }
    }

    It 'in the help run, each by itself, and fit 80 columns' {
        $about = Get-Content -LiteralPath (Join-Path $Root 'module/help/about_RumTest.md') -Raw
        $blocks = @((Get-Command -Module RumTest | Get-Help -Full).Examples.Example.Code) + (Get-Example $about).Code
        $blocks.Count | Should -BeGreaterThan 25
        $printed = Invoke-InCopy (($blocks | ForEach-Object { "& {`n$_`n} | Out-String -Width 80" }) -join "`n")
        $printed -match "$([char] 0x2026)" | Should -BeNullOrEmpty -Because 'no cell is cut short'
    }

    It 'in examples/<_> run' -ForEach $scripts {
        Invoke-InCopy "./examples/$_; 'done'" | Should -Contain 'done'
    }

    It 'for other languages write a table' {
        Invoke-InCopy './examples/Test-File.ps1 ./examples/data/irrational.csv ./out.csv; (Import-Csv ./out.csv).PValue' | Should -Contain '0'
    }

    It 'for Slurm run as plain scripts' {
        Invoke-InCopy '0, 1 | ForEach-Object { $null = ./examples/slurm/Invoke-Shard.ps1 $_ 2 -Replications 50 }; (./examples/slurm/Complete-Sweep.ps1).Count' | Should -Contain '12'
    }

    It 'that pin published numbers pass, and fail on other data' {
        $pester = (Get-Module Pester).Path -replace 'psm1$', 'psd1'
        $counts = Invoke-InCopy @"
Import-Module '$pester'
foreach (`$file in 'rational', 'irrational') {
    `$data = @{ ResultPath = '$Root/examples/data/pinned-results.json'; ReadData = { Import-BudgetData "./examples/data/`$file.csv" }.GetNewClosure() }
    `$run = Invoke-Pester -Container (New-PesterContainer -Path ./examples/Published.Tests.ps1 -Data `$data) -PassThru -Output None
    "`$(`$run.PassedCount) `$(`$run.FailedCount)"
}
"@
        $counts[0..1] | Should -Be '8 0', '2 6'
    }
}
