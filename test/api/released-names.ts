// The names that release 1 exported. Programs depend on them, so none may ever be removed.
export const RELEASED = {
  gloam: {
    values: `
      Block Body Clock Door Flame Ladder Lift Model Mover Place Player Projectile SMOKE_SECONDS SPLASH_SECONDS
      Simulation TICK Usable Walker add addFlame addScaled addSmoke addSplash animate blankTexture breakLines
      checkEntities clamp closeDoor decodeText defineComponent defineEntity direction distance dot drawImage drawLine
      drawText fillDisc fillRect findPath fitsAt formatProblem hash hearFrom hitPanel idleInput idlePointer inkOf
      isOpenAt jointMatrix leavesOf loadLevel markerOverlay mediumAt modelBounds normalize openDoor poseMatrix
      readJson readMesh scale sendLift soundFrom subtract suggestName trackPointer transformPoint wrap z`,
    types: `
      Actor Component Entity EntityType Game Input Mesh MovingLight Overlay PanelEvent Path Scene ScenePanel SimEvent
      Snapshot SoundPath System Texture Vec3 View Waypoint World`,
  },
  'gloam/browser': {
    values: 'benchmarkPanel controlsPanel createAudio element keyName openPanel overlayPanel settingsPanel startGame',
    types: 'Action GameAudio GameDefinition GameHandle Hooks Settings Shot SoundLoop SoundOptions',
  },
  'gloam/mapper': {
    values: 'basisFromUVs gradientsOf hitTest mapPixel',
    types: 'Basis Gradients PlanePoint',
  },
  'gloam/vite': {
    values: 'gloam',
    types: '',
  },
};
