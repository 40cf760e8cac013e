<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/strandloom/Strandloom/icons">
    <file>scalable/actions/strandloom-inspector-symbolic.svg</file>
    <file>scalable/actions/strandloom-message-symbolic.svg</file>
    <file>scalable/actions/strandloom-next-symbolic.svg</file>
    <file>scalable/actions/strandloom-role-symbolic.svg</file>
    <file>scalable/actions/strandloom-select-symbolic.svg</file>
    <file>scalable/actions/strandloom-sidebar-symbolic.svg</file>
    <file>scalable/actions/strandloom-source-symbolic.svg</file>
    <file>scalable/actions/strandloom-state-symbolic.svg</file>
    <file>scalable/actions/strandloom-tree-symbolic.svg</file>
    <file>scalable/apps/org.strandloom.Strandloom-symbolic.svg</file>
    <file>scalable/apps/org.strandloom.Strandloom.svg</file>
  </gresource>
</gresources>
