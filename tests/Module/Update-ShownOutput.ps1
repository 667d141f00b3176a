# Rewrites the text block after each example with what the built module prints. -Page is a name such as README or
# docs/results.md; without it, every page is done. Put the word WARNING in a block to have its warnings shown too.
param([string] $Page)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Common.ps1')
. (Join-Path $PSScriptRoot 'ShownOutput.ps1')

function Update-Page([string] $Name, [string] $Folder) {
    $path = Join-Path $Root $Name
    $markdown = Get-Content -LiteralPath $path -Raw
    $examples = @(Get-Example $markdown)
    if (-not ($examples | Where-Object { $_.Shown.Success })) {
        return
    }

    $printed = @(Invoke-Example $examples $Folder)
    $changed = 0

    # From the end, so that the places of the earlier blocks hold.
    foreach ($index in ($examples.Count - 1)..0) {
        $shown = $examples[$index].Shown
        if ($shown.Success -and (ConvertTo-Comparable $shown.Value) -cne (ConvertTo-Comparable $printed[$index])) {
            $markdown = $markdown.Remove($shown.Index, $shown.Length).Insert($shown.Index, "$($printed[$index])`n")
            $changed++
        }
    }

    Set-Content -LiteralPath $path $markdown -NoNewline
    "${Name}: $changed rewritten"
}

$pages = Get-ManualPage $Root
$chosen = $pages | Where-Object { -not $Page -or (Split-Path $_ -LeafBase) -eq (Split-Path $Page -LeafBase) }
if (-not $chosen) {
    throw "There is no page '$Page'. Give one of $($pages -join ', ')."
}

# Examples write files, so they run in a copy, as in the tests.
$TestDrive = [System.IO.Directory]::CreateTempSubdirectory('RumTest').FullName
try {
    $copy = Split-Path (Copy-Module 'examples')
    $chosen | ForEach-Object { Update-Page $_ $copy }
}
finally {
    Remove-Item -LiteralPath $TestDrive -Recurse -Force
}
