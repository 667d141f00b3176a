# Runs the examples of a page, for the tests and Update-ShownOutput.ps1. It needs Common.ps1.

function Get-ManualPage([string] $Root) {
    'README.md'
    Get-ChildItem -LiteralPath (Join-Path $Root 'docs') -Filter *.md | ForEach-Object { "docs/$($_.Name)" }
}

# Each powershell block, with the match of the text block right after it. One that needs outside data or changes the
# machine has a comment above it that says so, and is left out.
function Get-Example([string] $Markdown) {
    $code = '(?<!<!-- Not run[^\n]*\n)^```powershell\n(?<code>.*?)^```'
    $shown = '\s*^```text\n(?<shown>.*?)^```'
    foreach ($match in [regex]::Matches($Markdown, "(?ms)$code(?:$shown)?")) {
        [pscustomobject]@{ Code = $match.Groups['code'].Value; Shown = $match.Groups['shown'] }
    }
}

# What each example prints at 80 columns, when they run in order in one new process in the module's folder.
function Invoke-Example([psobject[]] $Example, [string] $Folder) {
    $job = Join-Path $TestDrive "$(New-Guid).json"
    $blocks = $Example | ForEach-Object { @{ Code = $_.Code; ShowsWarnings = $_.Shown.Value -cmatch '(?m)^WARNING' } }
    ConvertTo-Json @($blocks) | Set-Content -LiteralPath $job
    $null = Invoke-Script (Join-Path $PSScriptRoot 'Invoke-ExampleBlocks.ps1') $job, $Folder
    foreach ($text in Get-Content -LiteralPath $job -Raw | ConvertFrom-Json) {
        ($text -replace '\e\[[\d;]*m' -replace '(?m)[ \r]+$' -replace '\n{3,}', "`n`n").Trim("`n")
    }
}

# The output without what may differ: blank lines, trailing space, and the figures under or after Seconds.
function ConvertTo-Comparable([string] $Output) {
    $lines = @($Output -split '\r?\n' | ForEach-Object TrimEnd | Where-Object { $_ })
    $seconds = $null
    $kept = for ($row = 0; $row -lt $lines.Count; $row++) {
        $line = $lines[$row] -replace '^(Seconds *:).*', '$1'
        if ($row + 1 -lt $lines.Count -and $lines[$row + 1] -match '^[ -]+$') {
            $seconds = [regex]::Match($line, '(?<!\S)Seconds(?!\S)')
        }

        if ($seconds -and $seconds.Success) {
            $end = $seconds.Index + $seconds.Length
            $line = $line -replace " *(?<!\S)\d[\d.,]*(?<=^.{$end})(?!\S)"
        }

        $line
    }

    $kept -join "`n"
}
