# Prints one line for each thing that a user's script can depend on. tests/public-surface.txt holds the promised lines.
$root = Split-Path (Split-Path $PSScriptRoot)
Import-Module (Join-Path $root 'RumTest.psd1')

function Get-TypeName([type] $Type) {
    "$Type" -replace '`\d' -replace '\b(System|RumTest)\.(\w+\.)*'
}

$cmdlets = foreach ($command in Get-Command -Module RumTest) {
    $defaults = [Activator]::CreateInstance($command.ImplementingType)
    foreach ($set in $command.ParameterSets) {
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn ([System.Management.Automation.PSCmdlet]::CommonParameters)) {
            $default = "$($command.ImplementingType.GetProperty($parameter.Name)?.GetValue($defaults))"
            @(
                "$command -$($parameter.Name)", (Get-TypeName $parameter.ParameterType)
                if ($command.ParameterSets.Count -gt 1) { "set=$($set.Name)" }
                if ($parameter.IsMandatory) { 'mandatory' } elseif ($default -notin '', 'False') { "default=$default" }
                if ($parameter.Position -ge 0) { "position=$($parameter.Position)" }
                if ($parameter.ValueFromPipeline -or $parameter.ValueFromPipelineByPropertyName) { 'pipeline' }
                $parameter.Aliases | ForEach-Object { "alias=$_" }
            ) -join ' '
        }
    }
}

$types = foreach ($type in [RumTest.Data.BudgetData].Assembly.GetExportedTypes()) {
    if ($type.IsEnum) {
        $type.GetEnumValues() | ForEach-Object { "$type.$_ = $([int] $_)" }
        continue
    }

    "$type : $(Get-TypeName $type.BaseType)"
    foreach ($member in $type.GetMembers('Public, Instance, Static, DeclaredOnly') | Where-Object Name -NotLike 'get_*') {
        "$type.$($member.Name)$(if ($member -is [System.Reflection.PropertyInfo]) { " $(Get-TypeName $member.PropertyType)" })"
    }
}

$errors = Get-ChildItem -LiteralPath (Join-Path $root 'src') -Recurse -Filter *.cs | Where-Object FullName -NotMatch '[\\/]obj[\\/]' |
    ForEach-Object { [regex]::Matches([System.IO.File]::ReadAllText($_.FullName), '(?:Fault\.\w+,|Error\(|Invalid\(|Note\(\s*table,|Id =)\s*"([A-Z]\w+)"') } |
    ForEach-Object { "error $($_.Groups[1].Value)" }

[System.Collections.Generic.SortedSet[string]]::new([string[]] ($cmdlets + $types + $errors), [StringComparer]::Ordinal)
