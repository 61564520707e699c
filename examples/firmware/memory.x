/* Arm's MPS2 board with the AN385 image, as much of it as a small microcontroller has. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 64K
}
