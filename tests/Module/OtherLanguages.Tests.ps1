BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')

    # A user's folder, far from the module, with a copy of the script and the columns that the README names.
    $Study = (New-Item "$TestDrive/home/my study" -ItemType Directory).FullName
    $Script = (Copy-Item -LiteralPath (Join-Path $Root 'examples/Test-File.ps1') $Study -PassThru).FullName
    $Rows = @('1,1,2,1,4') * 30 + @('1,1,2,4,1') * 10 + @('2,2,1,4,1') * 30 + @('2,2,1,1,4') * 10
    Set-Content "$Study/survey.csv" (@('year,p_food,p_fuel,food,fuel') + $Rows)
    $Result = "$Study/result.csv"

    # Runs a program in that folder, over an earlier result. Gives the exit code and all that was printed.
    function Invoke-InStudy([string[]] $Command, [hashtable] $Environment = @{}) {
        Set-Content $Result 'Statistic', '99'
        $program, [string[]] $arguments = $Command
        $start = [System.Diagnostics.ProcessStartInfo]::new($program, $arguments)
        $start.WorkingDirectory = $Study
        $start.RedirectStandardOutput = $start.RedirectStandardError = $true
        $start.Environment['RUMTEST_MODULE'] = $Root
        $Environment.Keys | ForEach-Object { $start.Environment[$_] = $Environment[$_] }
        $process = [System.Diagnostics.Process]::Start($start)
        $errors = $process.StandardError.ReadToEndAsync()
        $text = $process.StandardOutput.ReadToEnd() + $errors.Result
        $process.WaitForExit()
        [pscustomobject]@{ Code = $process.ExitCode; Text = $text }
    }

    # Three in four choose against the others, which is a squared distance of 0.25, and there are 80 households.
    $Statistic = 20
}

Describe 'A copy of Test-File.ps1' {
    It 'finds the installed module, and takes lists, commas and switches from pwsh -File' {
        Set-Content "$Study/commas.csv" (@('"year,t",p_food,p_fuel,"food, fresh",fuel') + $Rows + '2,2,1,,4')
        $null = Copy-Module 'modules/RumTest'
        $options = '-SkipIncomplete', '-SpendingColumn', 'food,, fresh,fuel', '-PriceColumn:p_food,p_fuel', '-LogPrice:$false',
            '-PeriodColumn', 'year,,t', '-Replications', '37', '-Tau', '0.125', '-TimeLimit', '600'
        $command = (Get-PowerShellCommand) + ('-File', 'Test-File.ps1', 'commas.csv', 'result.csv') + $options
        $run = Invoke-InStudy $command @{ RUMTEST_MODULE = ''; PSModulePath = Join-Path $TestDrive 'modules' }
        $run.Code | Should -Be 0 -Because $run.Text
        $row = Import-Csv $Result
        [math]::Round([double] $row.Statistic, 9), $row.Replications, $row.Tau | Should -Be $Statistic, 37, 0.125
        "$Result.old" | Should -Not -Exist
    }

    It 'reads menus with -<Name>' -ForEach @{ Name = 'Menus'; Value = $true }, @{ Name = 'CountColumn'; Value = 'count' } {
        $data = Join-Path $Root 'examples/data/menus.csv'
        $option = @{ $Name = $Value }
        & $Script $data $Result -ModulePath $Manifest -GroupBy group -Replications 20 @option
        [double[]] (Import-Csv $Result).Statistic | Should -Be (Import-ChoiceData $data -GroupBy group | Invoke-KsTest).Statistic
    }

    It 'takes the length <Length> in third place' -ForEach @{ Length = 0; Count = 1 }, @{ Length = 6; Count = 3 }, @{ Length = '6,7'; Count = 5 } {
        & $Script $Rational $Result $Length -ModulePath $Root -Replications 20
        @(Import-Csv $Result).Count | Should -Be $Count
    }

    It 'leaves no result, and says why, with <Words>' -ForEach @(
        @{ Words = '-Sed 2'; Message = '*no option -Sed*Seed*' }
        @{ Words = '-Seed'; Message = '*-Seed needs a value*' }
        @{ Words = '-Seed 1 -Seed 2'; Message = '*given twice*' }
        @{ Words = '-Seed many'; Message = '*Seed*many*' }
        @{ Words = '-SpendingColumn a b'; Message = '*a,b with no space*' }
        @{ Words = '-SpendingColumn a -MenuColumn b'; Message = '*for budgets*for menus*' }
    ) {
        Set-Content $Result 'earlier'
        { & ([scriptblock]::Create("& `$Script `$Rational `$Result -ModulePath `$Root $Words")) } | Should -Throw $Message
        $Result | Should -Not -Exist
    }

    It 'says where it looked for the module' {
        { & $Script $Rational $Result -ModulePath $Study } | Should -Throw '*my study*RumTest.psd1*-ModulePath*'
    }
}

Describe "The README's lines for <Language>" -ForEach @(
    @{ Language = 'r'; Needs = 'Rscript'; Print = 'cat("read", round(result$Statistic, 9), "\n")'; Failure = 'is not TRUE' }
    @{ Language = 'python'; Needs = 'python3 with pandas'; Print = 'print("read %g " % result.Statistic[0])'; Failure = 'CalledProcessError' }
) {
    BeforeAll {
        $readme = Get-Content -LiteralPath (Join-Path $Root 'README.md') -Raw
        $lines = [regex]::Match($readme, "(?s)``````$Language\n(.*?)``````").Groups[1].Value
        $program = Get-Command ($Needs -split ' ')[0] -CommandType Application -All -ErrorAction Ignore |
            Where-Object { $Language -eq 'r' -or (Invoke-InStudy $_.Source, '-c', 'import pandas').Code -eq 0 } |
            Select-Object -First 1 -ExpandProperty Source

        # Stand-ins for pwsh on the path: this PowerShell, and one that does not start.
        $thisPowerShell = (Get-PowerShellCommand | ForEach-Object { "'$_'" }) -join ' '
        $null = New-Item "$TestDrive/working/pwsh" -Force -Value "#!/bin/sh`nexec $thisPowerShell `"`$@`"`n"
        $null = New-Item "$TestDrive/broken/pwsh" -Force -Value "#!/bin/sh`nexit 127`n"
        if (-not $IsWindows) { chmod +x "$TestDrive/working/pwsh" "$TestDrive/broken/pwsh" }

        function Invoke-Lines([string] $PowerShell) {
            if ($IsWindows) { Set-ItResult -Skipped -Because 'the stand-in for pwsh is a shell script' }
            if (-not $program) { Set-ItResult -Skipped -Because "there is no $Needs" }
            Set-Content "$Study/call.txt" $lines.Replace('survey.dta', 'survey.csv'), $Print
            Invoke-InStudy $program, 'call.txt' @{ PATH = "$TestDrive/${PowerShell}:$env:PATH" }
        }
    }

    It 'read the new result' {
        (Invoke-Lines 'working').Text | Should -Match "(?m)^read $Statistic $"
    }

    It 'stop, and leave no earlier result, when pwsh fails' {
        $run = Invoke-Lines 'broken'
        $run.Code | Should -Be 1
        $run.Text | Should -Match $Failure
        $Result | Should -Not -Exist
    }
}
